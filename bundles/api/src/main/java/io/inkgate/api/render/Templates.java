package io.inkgate.api.render;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service that knows the templates that {@link Content#label} can fill. */
@ProviderType
public interface Templates {
  /** Sorted. */
  List<String> names();

  /**
   * The fields of a template, in the order in which it first names them.
   *
   * @throws InkgateException if there is no such template, or it cannot be read
   */
  List<String> fields(String template);
}
