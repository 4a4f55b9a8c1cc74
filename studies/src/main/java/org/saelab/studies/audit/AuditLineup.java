package org.saelab.studies.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Catalogue;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.UnitMethod;

/** Looks up the estimators that a request names, and gives each its checked settings. */
final class AuditLineup {
  private static final String TEXTBOOK = Textbook.SETTING.key();
  private static final String TEXTBOOK_FORM = "-" + TEXTBOOK;

  private final AuditRequest request;
  private final UserFiles files;
  private final ScriptProbe probe;
  private final Catalogue catalogue = Methods.catalogue();
  private final Map<String, AuditEstimator> byName = new HashMap<>();
  private final AuditEstimator audited;

  AuditLineup(AuditRequest request, UserFiles files, ScriptProbe probe) {
    this.request = request;
    this.files = files;
    this.probe = probe;
    audited = lookUp(request.method(), true);
  }

  AuditEstimator audited() {
    return audited;
  }

  /** Returns the request's rivals, or else those of a situation's file. */
  List<AuditEstimator> rivals(Situation situation) {
    boolean areChosen = !request.against().isEmpty();
    List<AuditEstimator> rivals = new ArrayList<>();
    for (String word : areChosen ? request.against() : situation.study().estimators()) {
      AuditEstimator rival = lookUp(word.equals(TEXTBOOK) ? ownTextbookForm() : word, false);
      if (areChosen && rival.equals(audited)) {
        throw new InputException(
            "%s is the method that is audited, so it cannot be among --against.".formatted(word));
      }
      if (!rival.equals(audited) && !rivals.contains(rival)) {
        rivals.add(rival);
      }
    }
    return rivals;
  }

  /** Refuses a setting that is scoped to none of the estimators that have been looked up. */
  void requireEverySettingUsed() {
    for (String key : request.set().keySet()) {
      int dot = key.lastIndexOf('.');
      if (dot >= 0 && !byName.containsKey(key.substring(0, dot))) {
        throw new InputException(
            "the setting %s names no estimator of this audit, which has %s."
                .formatted(key, String.join(", ", new TreeSet<>(byName.keySet()))));
      }
    }
  }

  private String ownTextbookForm() {
    if (UserFiles.isCode(audited.source())) {
      throw new InputException(
          "a file has no textbook form. Name that of a method, as in --against fh-eblup-textbook.");
    }
    return audited.source() + TEXTBOOK_FORM;
  }

  private AuditEstimator lookUp(String word, boolean isAudited) {
    if (UserFiles.isCode(word)) {
      return ofFile(Path.of(word), isAudited);
    }
    boolean isPrinted = word.endsWith(TEXTBOOK_FORM) && catalogue.find(word).isEmpty();
    SmallAreaMethod method =
        catalogue.named(isPrinted ? word.substring(0, word.lastIndexOf(TEXTBOOK_FORM)) : word);
    String name = method.name() + (isPrinted ? TEXTBOOK_FORM : "");
    if (!byName.containsKey(name)) {
      Map<String, String> settings = settingsOf(name, isAudited);
      if (isPrinted) {
        settings.put(TEXTBOOK, "yes");
      }
      byName.put(
          name,
          new AuditEstimator(name, method.name(), settings, needs(name, method, settings), false));
    }
    return Objects.requireNonNull(byName.get(name));
  }

  private AuditEstimator ofFile(Path file, boolean isAudited) {
    String source = file.toAbsolutePath().normalize().toString();
    String name = nameOf(file);
    AuditEstimator known = byName.get(name);
    if (known != null) {
      if (!known.source().equals(source)) {
        throw new InputException(
            "%s and %s would both be called %s. Rename one.".formatted(known.source(), file, name));
      }
      return known;
    }
    Map<String, String> settings = settingsOf(name, isAudited);
    SmallAreaMethod method = files.method(name, file).code();
    AuditEstimator estimator;
    if (method.settings().isEmpty()) {
      settings.keySet().forEach(ParameterKeys::requireName);
      estimator =
          probe.examine(new AuditEstimator(name, source, settings, method.needs(), false), method);
    } else {
      estimator = new AuditEstimator(name, source, settings, needs(name, method, settings), false);
    }
    byName.put(name, estimator);
    return estimator;
  }

  /** A file is known by its stem, unless a rival could have that name. */
  private String nameOf(Path file) {
    String stem = UserFiles.nameOf(file).replaceAll("[.,\\s]", "-");
    boolean isTaken = catalogue.find(stem.replaceFirst(TEXTBOOK_FORM + "$", "")).isPresent();
    return isTaken || stem.isEmpty() ? "my-" + stem : stem;
  }

  /** A bare key is the audited method's, but for textbook, which the study gives to all. */
  private Map<String, String> settingsOf(String name, boolean isAudited) {
    Map<String, String> own = new LinkedHashMap<>();
    for (Map.Entry<String, String> setting : request.set().entrySet()) {
      String key = setting.getKey();
      if (key.startsWith(name + ".")) {
        own.put(key.substring(name.length() + 1), setting.getValue());
      } else if (isAudited && !key.contains(".") && !key.equals(TEXTBOOK)) {
        own.putIfAbsent(key, setting.getValue());
      }
    }
    return own;
  }

  private static Set<Need<?>> needs(String name, SmallAreaMethod method, Map<String, String> own) {
    try {
      List<Setting<?>> ofStudies = FileSettings.leftOutOf(method.settings());
      Map<String, String> checked = Settings.of(ofStudies).with(own).texts();
      Set<Need<?>> needs =
          new HashSet<>(method.needs(Settings.of(method.settings()).with(checked)));
      if (method instanceof UnitMethod ofUnits && ofUnits.uses().contains(UnitMethod.Use.BINARY)) {
        needs.add(Need.PROPORTIONS);
      }
      return needs;
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage());
    }
  }
}
