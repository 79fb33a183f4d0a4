package achromat.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script in Debian's darktable, on a virtual screen. */
@Tag("external")
class DarktableScriptTest {
  private static final Path SCRIPT = Path.of("../cli/src/main/share/darktable/achromat.lua");

  /**
   * Triggers the script for all pictures, and again for a raw one as a JPEG. Writes down its first
   * message and the library.
   */
  private static final String USER =
      """
      local dt = require "darktable"
      local said
      local library = setmetatable({ print = function(text) said = text end }, { __index = dt })
      package.loaded.darktable = library
      require "achromat"
      dt.control.dispatch(function()
        local home = os.getenv("HOME")
        dt.preferences.write("achromat", "program", "string", home .. "/my achromat")
        local images = {}
        for name in io.lines(home .. "/names") do
          table.insert(images, dt.database.import(home .. "/photos/" .. name))
        end
        local function press(selected)
          said = nil
          dt.gui.selection(selected)
          dt.gui.action("lua/correct with achromat", 0, "", "", 1)
          while not said do dt.control.sleep(200) end
          return said
        end
        dt.database.import(home .. "/photos/OLD.corrected.JPG").rating = 5
        dt.control.sleep(2000)
        local out = io.open(home .. "/library", "w")
        out:write(press(images), "\\n")
        dt.preferences.write("achromat", "raw_result", "enum", "JPEG")
        press({ images[3] })
        for _, image in ipairs(dt.database) do
          out:write(image.filename, " under ", image.group_leader.filename, "\\n")
          out:write(image.filename, " rated ", image.rating, "\\n")
        end
        out:close()
        os.exit(0)
      end)
      """;

  @Test
  void resultsAppearInTheLibraryGroupedWithTheirOriginals(@TempDir Path home) throws IOException {
    Path photos = Files.createDirectory(home.resolve("photos"));
    String odd = "it's $(touch run) `a`.jpg";
    Files.copy(Programs.SHARED.resolve("photos/purple/tree.jpg"), photos.resolve(odd));
    Files.copy(Programs.SHARED.resolve("photos/raw/canon_g2_park.crw"), photos.resolve("park.crw"));
    Files.writeString(photos.resolve("zero.jpg"), "no picture");
    Files.copy(
        Programs.SHARED.resolve("lensbench/input/market-raw.dng"), photos.resolve("park.dng"));
    Files.copy(photos.resolve(odd), photos.resolve("OLD.JPG"));
    Files.copy(photos.resolve(odd), photos.resolve("OLD.corrected.JPG"));
    Files.write(home.resolve("names"), List.of(odd, "park.crw", "park.dng", "zero.jpg", "OLD.JPG"));
    Path config = Files.createDirectories(home.resolve("darktable/lua")).getParent();
    Files.copy(SCRIPT, config.resolve("lua/achromat.lua"));
    Files.writeString(config.resolve("luarc"), USER);
    Files.writeString(
        home.resolve("my achromat"),
        "#!/bin/sh\nexec '%s/bin/java' --add-modules jdk.incubator.vector -cp '%s' achromat.cli.internal.Main \"$@\"\n"
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")));
    Files.setPosixFilePermissions(
        home.resolve("my achromat"), PosixFilePermissions.fromString("rwx------"));

    new Programs(home)
        .run("timeout 300 xvfb-run -a darktable --disable-opencl -d lua --configdir", config);

    List<String> library = Files.readAllLines(home.resolve("library"));
    String corrected = odd.replace(".jpg", ".corrected.jpg");
    assertThat(library.get(0)).startsWith("achromat corrected 4 of 5").contains("zero.jpg");
    assertThat(library)
        .contains(
            odd + " under " + corrected,
            "OLD.JPG under OLD.corrected.JPG",
            "OLD.corrected.JPG rated 5",
            "park.dng under park.dng.corrected.jpg",
            "park-dng.corrected.dng under park.dng.corrected.jpg")
        .anyMatch(line -> line.startsWith("park-crw.corrected.dng under "))
        .anyMatch(line -> line.matches("park\\.crw under park.*corrected.*"));
    assertThat(photos.resolve("OLD.corrected.jpg")).doesNotExist();
    assertThat(
            new Programs(home).run("identify -format %m", photos.resolve("park.dng.corrected.jpg")))
        .isEqualTo("JPEG");
    assertThat(home.resolve("run")).doesNotExist();
  }
}
