package org.saelab.studies.census;

import org.saelab.studies.survey.SurveyStudy;

/** Draws samples from a user's census, whose domain means or totals are the truth. */
public final class CensusStudy extends SurveyStudy {}
