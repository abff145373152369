package tandem.filter;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import tandem.input.Location;
import tandem.input.Phrases;

/** The methods on the class path: the built-in ones, and those in the user's jars. */
public final class Catalog {
  private Catalog() {}

  /** Every method that the thread's context class loader sees, by id. */
  public static Map<String, FilterMethod> methods() {
    Map<String, FilterMethod> methods = new LinkedHashMap<>();
    for (FilterMethod method : ServiceLoader.load(FilterMethod.class)) {
      FilterMethod earlier = methods.putIfAbsent(method.id(), method);
      if (earlier != null) {
        throw Location.of(method.getClass().getName())
            .error(
                "the filter id %s belongs to %s already. Give this filter another id."
                    .formatted(Phrases.quote(method.id()), earlier.getClass().getName()));
      }
    }
    return Collections.unmodifiableMap(methods);
  }

  /**
   * The method with this id.
   *
   * @throws IllegalArgumentException if there is none, with the nearest id
   */
  public static FilterMethod method(String id) {
    Map<String, FilterMethod> methods = methods();
    FilterMethod method = methods.get(id);
    if (method == null) {
      throw new IllegalArgumentException(
          "there is no filter "
              + Phrases.quote(id)
              + ". "
              + Phrases.suggestion(id, methods.keySet()));
    }
    return method;
  }
}
