package org.saelab.studies.definition;

/** The figure by which a study's estimators are ranked. For its measure, less is better. */
public record Focus(String variable, String group, String measure) {}
