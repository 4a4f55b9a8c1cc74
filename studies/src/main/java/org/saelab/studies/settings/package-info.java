/**
 * Settings that a user gives as text: their declarations, their checked values, and grids of them.
 */
@NullMarked
package org.saelab.studies.settings;

import org.jspecify.annotations.NullMarked;
