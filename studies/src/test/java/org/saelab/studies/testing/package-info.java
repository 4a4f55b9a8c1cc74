/** What the tests of this module share. It uses the public API alone. */
package org.saelab.studies.testing;
