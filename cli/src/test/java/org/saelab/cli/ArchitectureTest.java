package org.saelab.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Maven keeps each module to those that it may use. These are the rules within them. */
class ArchitectureTest {
  private static final int MOST_FILES = 25;

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("/org/saelab/testing/"))
          .importPackages("org.saelab");

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.saelab.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void packagesAreSmallAndNamedForTheirJob() {
    Map<String, Long> files =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .collect(groupingBy(JavaClass::getPackageName, counting()));
    assertThat(files)
        .allSatisfy(
            (name, count) -> {
              assertThat(name).doesNotContain("internal");
              assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES);
            });
  }

  @Test
  void estimatorsAndDesignsKnowNoFile() {
    noClasses()
        .that()
        .resideInAnyPackage("org.saelab.estimators..", "org.saelab.sampling..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "org.saelab.tables..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.saelab.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
  }
}
