package tandem.model;

import java.util.Map;

/**
 * Simulated data with the truth behind it. Internal.
 *
 * @param values each state, parameter, constant and named expression at each row, by name
 */
public record Simulation(Series series, Map<String, double[]> values) {}
