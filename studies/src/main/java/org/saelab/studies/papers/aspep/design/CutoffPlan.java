package org.saelab.studies.papers.aspep.design;

/**
 * The choices that fix a cut-off design on a frame.
 *
 * @param setAside by unit, whether it is taken before any draw
 * @param phaseOneSizes by stratum, the sample size among the rest; 0 takes them all
 * @param cutoffs by stratum, the size below which units are subsampled; 0 for none
 */
record CutoffPlan(boolean[] setAside, int[] phaseOneSizes, double[] cutoffs) {}
