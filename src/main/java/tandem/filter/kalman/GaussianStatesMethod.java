package tandem.filter.kalman;

import java.util.List;
import tandem.filter.ParameterMethod;
import tandem.filter.Settings;
import tandem.filter.StateSwitches;
import tandem.input.Warning;
import tandem.model.Model;

/** A method that learns parameters through Kalman filters of the states. Internal. */
public interface GaussianStatesMethod extends ParameterMethod, GaussianMethod {
  @Override
  default List<String> drawbacks(Model model) {
    return model.parameters().isEmpty()
        ? ParameterMethod.super.drawbacks(model)
        : GaussianMethod.super.drawbacks(model);
  }

  @Override
  default List<Warning> warnings(Model model, Settings settings) {
    return StateSwitches.ofStates(id(), model);
  }
}
