/** The commands. Internal, but for {@link io.tagwatch.cli.Main} as the program's entry point. */
package io.tagwatch.cli;
