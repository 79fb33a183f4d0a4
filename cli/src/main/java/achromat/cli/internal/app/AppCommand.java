package achromat.cli.internal.app;

import achromat.commands.internal.Inputs;
import achromat.commands.internal.ProgressLine;
import achromat.commands.internal.Subcommand;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat app}. */
@Command(
    name = "app",
    description = "Open a page in your browser, on which to compare, adjust and save pictures.",
    footer = {"%nExample:", "  achromat app holiday"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class AppCommand implements Subcommand {
  /**
   * Started from a menu, the app has no terminal to stop it in. A page that is open keeps it going.
   */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      description = "A picture, or a folder. More can be dropped on the page.")
  private List<Path> inputs = List.of();

  @Option(names = "--no-browser", description = "Only print the page's address.")
  private boolean noBrowser;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port of 127.0.0.1 to listen on. Default: any free one.")
  private int port;

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > 65535) {
      throw new ParameterException(
          spec.commandLine(), "--port must be from 0 to 65535, not " + port);
    }
    try (App app = new App(Inputs.find(inputs, Optional.empty()), port)) {
      Runtime.getRuntime().addShutdownHook(new Thread(app::close, "achromat-app"));
      spec.commandLine().getOut().println(app.address());
      spec.commandLine().getOut().flush();
      boolean opened = !noBrowser && openBrowser(app);
      app.await(opened && !ProgressLine.onTerminal() ? PATIENCE : ChronoUnit.FOREVER.getDuration());
      return 0;
    } catch (BindException e) {
      throw new IllegalStateException(
          "port " + port + " is in use or not allowed; choose another, or leave --port out", e);
    } catch (IOException e) {
      throw new IllegalStateException("the app could not start: " + e.getMessage(), e);
    }
  }

  /**
   * Except on Windows, other users can read a program's arguments, so the browser gets a private
   * file that leads to the address. A browser in a sandbox cannot read that file, and its user
   * needs the printed address. Without a terminal nobody sees that, so the browser gets the address
   * itself.
   */
  private boolean openBrowser(App app) throws IOException {
    String system = System.getProperty("os.name", "");
    boolean windows = system.startsWith("Windows");
    boolean byFile = !windows && ProgressLine.onTerminal();
    String target = byFile ? app.redirectPage().toUri().toString() : app.address();
    List<String> command =
        windows
            ? List.of("rundll32", "url.dll,FileProtocolHandler", target)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", target);
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
      if (byFile) {
        tell("if the browser does not show the app, open that address in it");
      }
      return true;
    } catch (IOException e) {
      tell("no browser could be started; open that address in one");
      return false;
    }
  }

  private void tell(String hint) {
    spec.commandLine().getErr().println("achromat: " + hint);
    spec.commandLine().getErr().flush();
  }
}
