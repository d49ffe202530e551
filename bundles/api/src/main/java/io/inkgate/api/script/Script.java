package io.inkgate.api.script;

import java.util.List;
import java.util.stream.Stream;

/** Steps to run in order. A script holds no driver code, so it outlives the bundle that made it. */
public record Script(List<Step> steps) {
  public static final Script EMPTY = new Script(List.of());

  public Script {
    steps = List.copyOf(steps);
  }

  public static Script of(Step... steps) {
    return new Script(List.of(steps));
  }

  public Script then(Script next) {
    return new Script(Stream.concat(steps.stream(), next.steps.stream()).toList());
  }
}
