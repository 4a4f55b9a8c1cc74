package org.saelab.results.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a folder of an earlier format means today.
 *
 * <p>Format 1 has no setting textbook, and all its estimators were as their papers print them. So
 * such a folder has textbook=yes, and a command that does not name the setting takes it from the
 * folder. When run.json is written again it keeps the folder's first format, so this holds for
 * good.
 */
public final class Migration {
  private static final String FORMAT = "format_version";
  private static final String FIRST_FORMAT = "first_format_version";
  private static final String TEXTBOOK = "textbook";
  private static final String YES = "yes";

  private Migration() {}

  /** Tells whether a folder was begun in format 1. One that is absent or damaged was not. */
  public static boolean keepsTextbook(Path folder) {
    return isFromFormatOne(Json.readOrEmpty(folder.resolve(Manifest.FILE)));
  }

  /** Returns what to tell a user whose command has taken textbook=yes from its folder. */
  public static String notice(Path folder) {
    return folder
        + " is from an earlier release, and keeps its textbook estimators (textbook=yes)."
        + " Another --out gives today's defaults.";
  }

  /** Returns the command of a folder's saved report, in the form that gives its figures today. */
  public static String command(Path folder, String saved) {
    JsonNode json = Json.readOrEmpty(folder.resolve(Manifest.FILE));
    // A fit of a user's code has a digest of it, and has no such setting.
    boolean takesSetting = json.has("settings") && !json.has("code");
    String setting = TEXTBOOK + "=" + YES;
    return isFromFormatOne(json) && takesSetting && !saved.contains(setting)
        ? saved + " --set " + setting
        : saved;
  }

  /** Adds to a run.json the settings that its format leaves unsaid, and returns it. */
  static JsonNode withImpliedSettings(JsonNode json) {
    if (isFromFormatOne(json) && json.path("settings") instanceof ObjectNode settings) {
      settings.putIfAbsent(TEXTBOOK, settings.textNode(YES));
    }
    return json;
  }

  /** Returns the versions with which a folder's next run.json starts. */
  static Map<String, Object> versions(Path folder) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(FORMAT, Manifest.FORMAT_VERSION);
    if (keepsTextbook(folder)) {
      json.put(FIRST_FORMAT, 1);
    }
    json.put("product_version", Product.version());
    return json;
  }

  private static boolean isFromFormatOne(JsonNode json) {
    return json.path(FIRST_FORMAT).asInt(json.path(FORMAT).asInt()) == 1;
  }
}
