package org.saelab.results.folder;

/** A folder or file that cannot be used as asked. Nothing in it has been changed. */
public final class FolderException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FolderException(String message) {
    super(message);
  }
}
