package org.saelab.population.census;

/**
 * A government as a sample designer knows it.
 *
 * @param id its census identifier
 * @param state the index of its state
 * @param type its type
 * @param born whether it first appears in the later census, and so is not on the frame
 * @param scale people served, pupils of a school district, or full-time equivalents of a special
 *     district; 0 where unknown
 */
public record Government(String id, int state, GovernmentType type, boolean born, double scale) {}
