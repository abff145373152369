package tandem.model;

import java.io.Serializable;
import tandem.input.Location;

/**
 * One entry of a study's {@code set} or {@code truth}.
 *
 * @param name a name in the model; that of an indexed variable stands for all its elements
 * @param text an expression or a distribution in the model language
 * @param location where the entry stands, for messages
 */
public record Assignment(String name, String text, Location location) implements Serializable {}
