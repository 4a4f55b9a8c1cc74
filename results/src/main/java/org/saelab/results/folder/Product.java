package org.saelab.results.folder;

import java.util.Locale;
import java.util.ResourceBundle;

/** The version of saelab that is running. */
public final class Product {
  private Product() {}

  public static String version() {
    return ResourceBundle.getBundle("org.saelab.results.folder.product", Locale.ROOT)
        .getString("version");
  }
}
