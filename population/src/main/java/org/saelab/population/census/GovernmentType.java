package org.saelab.population.census;

/** The five types of local government, in the order of their census codes 1 to 5. */
public enum GovernmentType {
  COUNTY,
  MUNICIPALITY,
  TOWNSHIP,
  SPECIAL_DISTRICT,
  SCHOOL_DISTRICT
}
