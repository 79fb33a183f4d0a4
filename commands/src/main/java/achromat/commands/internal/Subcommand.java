package achromat.commands.internal;

import java.util.concurrent.Callable;

/**
 * A picocli command that returns its exit code. Modules with heavy dependencies offer theirs
 * through {@link java.util.ServiceLoader}, so that a photographer's install can leave them out.
 */
public interface Subcommand extends Callable<Integer> {}
