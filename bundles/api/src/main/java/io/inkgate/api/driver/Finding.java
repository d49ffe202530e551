package io.inkgate.api.driver;

/**
 * One line of a diagnosis.
 *
 * @param name lower case with hyphens, and stable: {@code low-supply}
 * @param value for people to read
 * @param problem whether something needs attention
 */
public record Finding(String name, String value, boolean problem) {}
