package org.saelab.core.request;

/**
 * All that one command is asked: an immutable record with a {@link Command} annotation. Each of its
 * components is an {@link Option}, or a record of options that several commands share. A record
 * checks its own values as it is made.
 */
public interface Request {}
