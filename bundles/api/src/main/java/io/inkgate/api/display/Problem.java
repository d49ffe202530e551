package io.inkgate.api.display;

/**
 * A deployed file or bundle that is not in use.
 *
 * @param message names the source, what is wrong and what to do
 */
public record Problem(String source, String message) {}
