package org.saelab.core.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a record's component an option. The component {@code lonePsu} is typed as --lone-psu, and
 * is lone_psu in JSON. It is text, a path, a number, a boolean or an enum; a list of those; or a
 * map of text or of lists of text, typed as KEY=VALUE or KEY=A,B. One that is not given and has no
 * default is false, empty or null.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
  /** The sentence of the help. */
  String help();

  /** What stands for the value in the help, such as FILE. */
  String label() default "";

  /** The value if none is given, as it would be typed. */
  String byDefault() default "";

  /** A second name on the command line, such as --splits. */
  String alias() default "";

  /** Whether it must be given. If its type is nullable, only the command line insists. */
  boolean required() default false;

  /** Whether it is typed without its name, in the order of the components. */
  boolean positional() default false;

  /** Whether a list's items may be typed as one word, with commas. */
  boolean commas() default false;

  /** Whether spaces around those items are kept, as saved folders hold them as they were typed. */
  boolean keepsSpaces() default false;

  /** Whether the value of a map's entry may be blank. */
  boolean blanks() default false;
}
