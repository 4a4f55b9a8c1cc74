package org.saelab.results.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The version of saelab that is running. */
public final class Product {
  private Product() {}

  public static String version() {
    Properties properties = new Properties();
    try (InputStream in =
        Objects.requireNonNull(Product.class.getResourceAsStream("product.properties"))) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty("version", "unknown");
  }
}
