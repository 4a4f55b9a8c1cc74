package org.saelab.studies.bundle;

import java.util.ArrayList;
import java.util.List;
import org.saelab.core.text.ShellWords;
import org.saelab.results.folder.Manifest;

/** A bundle's README.md. Users' text is only in blocks of code, where it stays text. */
final class BundlePage {
  private final StringBuilder page = new StringBuilder();

  private BundlePage() {}

  /** Takes the data files that are left out, and what else a reader must know. */
  static String of(
      Manifest run, Sources sources, List<Sources.Input> withheld, List<String> notes) {
    BundlePage page = new BundlePage();
    page.say("# How to repeat this study");
    page.say(
        "This is a simulation study that was run with saelab, with the seed %s and %s replicates in each scenario. Its results are in `results`: start with `report.html`. Any study file and scripts are in `sources`."
            .formatted(run.seed(), run.replicates()));
    if (!withheld.isEmpty()) {
      page.say("## Data");
      page.say(
          "The study reads these files, which are not in the bundle. Ask its author for them, and"
              + " put each at the path that follows its SHA-256.");
      page.block(withheld.stream().map(input -> input.sha256() + "  " + input.place()).toList());
    }
    page.say("## Command");
    page.say("Install the versions below, and give this command in the folder of this page.");
    String command = ShellWords.join(sources.command());
    page.block(
        List.of(
            sources.currentFolder().isEmpty()
                ? command
                : "(%s && %s)"
                    .formatted(ShellWords.join(List.of("cd", sources.currentFolder())), command)));
    page.say(
        "Then `repeat/summary.csv` should have the same bytes as `results/summary.csv`. Other"
            + " versions, or another family of processors, can change the figures.");
    if (!sources.inputs().isEmpty()) {
      page.say(
          "To check that the study's files are in place and unchanged, give `sha256sum -c"
              + " SHA256SUMS`.");
    }
    if (!notes.isEmpty()) {
      page.say("## Notes");
      page.block(notes);
    }
    page.say("## Versions");
    page.say(
        "These were in use when the study ran. Where there are several, its folder was run again"
            + " under another.");
    List<String> versions = new ArrayList<>();
    sources.versions().forEach((name, all) -> versions.add(name + " " + String.join(", ", all)));
    page.block(versions);
    return page.page.toString().stripTrailing() + "\n";
  }

  private void say(String paragraph) {
    page.append(paragraph).append("\n\n");
  }

  private void block(List<String> lines) {
    page.append(String.join("\n", lines).indent(4)).append('\n');
  }
}
