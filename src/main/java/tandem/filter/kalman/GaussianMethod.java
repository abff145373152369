package tandem.filter.kalman;

import java.util.List;
import tandem.filter.FilterMethod;
import tandem.model.Model;

/** A method that takes in each row by a Kalman update. Internal. */
public interface GaussianMethod extends FilterMethod {
  @Override
  default List<String> drawbacks(Model model) {
    return Caveats.drawbacks(model);
  }
}
