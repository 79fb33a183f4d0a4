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
   * Selects the pictures, triggers the script, and writes down its last message and the library.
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
        dt.control.sleep(2000)
        dt.gui.selection(images)
        dt.gui.action("lua/correct with achromat", 0, "", "", 1)
        while not said do dt.control.sleep(200) end
        local out = io.open(home .. "/library", "w")
        out:write(said, "\\n")
        for _, image in ipairs(dt.database) do
          out:write(image.filename, " under ", image.group_leader.filename, "\\n")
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
    Files.write(home.resolve("names"), List.of(odd, "park.crw", "zero.jpg"));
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
    assertThat(library.get(0)).startsWith("achromat corrected 2 of 3").contains("zero.jpg");
    assertThat(library).contains("park.crw under park.corrected.dng", odd + " under " + corrected);
    assertThat(home.resolve("run")).doesNotExist();
  }
}
