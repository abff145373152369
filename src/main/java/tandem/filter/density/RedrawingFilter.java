package tandem.filter.density;

import java.util.function.BiConsumer;
import tandem.filter.Confinement;
import tandem.filter.Divergence;
import tandem.filter.ParticleFilter;
import tandem.filter.Particles;
import tandem.filter.RealLine;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Prior;
import tandem.numeric.RandomStream;

/**
 * The five steps of Djurić, Bugallo and Míguez, section 4: draw from the fitted density, move,
 * weigh, normalise and fit. Each draw renews the parameters, so they need no jitter. Particles that
 * have not been weighed since they were drawn are kept, since a fit could only lose detail.
 */
abstract class RedrawingFilter extends ParticleFilter {
  private final Model model;
  private final Density density;
  private final RandomStream random;
  private final Confinement confinement;
  private boolean weighed;

  RedrawingFilter(
      Model model, Settings settings, Observation origin, RandomStream random, Density density) {
    super(new Particles(model, settings, origin, random));
    this.model = model;
    this.density = density;
    confinement = new Confinement(model, particles.count(), origin);
    this.random = random;
    // The guard against a collapse in the first row needs the prior's spread.
    mapParameters(RealLine::to);
    density.fit(particles.columns(), particles.weights());
    mapParameters(RealLine::from);
  }

  @Override
  public final void predict(Observation row) {
    if (weighed) {
      redraw();
    }
    particles.advance(row);
  }

  @Override
  public final double update(Observation row) {
    weighed = !row.isBlank();
    return particles.weigh(row);
  }

  private void redraw() {
    mapParameters(RealLine::to);
    if (!density.fit(particles.columns(), particles.weights())) {
      throw new Divergence("the particles' variance overflows, so no density fits");
    }
    density.draw(particles.columns(), random);
    mapParameters(RealLine::from);
    confinement.apply(particles.columns());
    particles.resetWeights();
  }

  private void mapParameters(BiConsumer<Prior, double[]> map) {
    for (int parameter = 0; parameter < model.parameters().size(); parameter++) {
      Prior prior = model.prior(parameter);
      if (!density.respects(prior)) {
        map.accept(prior, particles.columns()[model.states().size() + parameter]);
      }
    }
  }
}
