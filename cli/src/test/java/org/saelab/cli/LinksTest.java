package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The links between the manual's pages lead somewhere, in the zip as in a checkout. */
class LinksTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)#?([^)\\s]*)\\)");
  private static final Pattern HEADING = Pattern.compile("^#+ (.*)$", Pattern.MULTILINE);
  private static final List<String> IN_ZIP =
      List.of("README.md", "LICENSE", "CHANGELOG.md", "CITATION.cff", "docs", "examples");

  @Test
  void everyLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : Manual.pages()) {
      Matcher link = LINK.matcher(prose(page));
      while (link.find()) {
        Path target = target(page, link);
        boolean isShipped =
            Files.exists(target)
                && IN_ZIP.contains(Cli.ROOT.relativize(target).getName(0).toString());
        if (!isShipped || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
          broken.add(Cli.ROOT.relativize(page) + ": " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void readmeLinksToEveryPage() throws IOException {
    Path readme = Cli.ROOT.resolve("README.md");
    Set<Path> linked = new HashSet<>();
    Matcher link = LINK.matcher(prose(readme));
    while (link.find()) {
      linked.add(target(readme, link));
    }
    assertThat(linked).containsAll(Manual.files("docs", ".md"));
  }

  private static Path target(Path page, Matcher link) {
    return link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }

  /** Returns the headings as Markdown viewers name them: in lower case, with hyphens for spaces. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }
}
