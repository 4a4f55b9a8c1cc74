package org.saelab.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of(
          "population",
          "sampling",
          "estimators",
          "results",
          "studies",
          "cli",
          "benchmarks",
          "spark");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.saelab");

  @ParameterizedTest
  @CsvSource({
    "population, ''",
    "sampling, population",
    "estimators, sampling population",
    "results, ''",
    "studies, population sampling estimators results",
    "cli, population sampling estimators results studies"
  })
  void moduleUsesOnlyThoseBelowIt(String module, String allowed) {
    String[] forbidden =
        MODULES.stream()
            .filter(other -> !other.equals(module) && !allowed.contains(other))
            .map(other -> "org.saelab." + other + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.saelab." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(CLASSES);
  }

  /**
   * Two edges run back, as released signatures force them: a RunRequest takes an api.AreaEstimator,
   * and the engine takes a RunRequest and a RunListener, returns a RunResult, and finds a shipped
   * study by name.
   */
  @Test
  void packagesFormNoCycleButForTheFrozenEdges() {
    slices()
        .matching("org.saelab.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            named("RunRequest").or(named("RequestedParts")), named("api.AreaEstimator"))
        .ignoreDependency(
            JavaClass.Predicates.resideInAPackage("org.saelab.studies.engine"),
            named("RunRequest").or(named("RunListener")).or(named("RunResult")))
        .ignoreDependency(named("engine.RemoteWorker"), named("Studies"))
        .check(CLASSES);
  }

  @Test
  void methodsKnowNeitherFilesNorStudies() {
    noClasses()
        .that()
        .resideInAnyPackage("org.saelab.studies.spi", "org.saelab.studies.methods")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.saelab.studies", "org.saelab.studies.engine", "org.saelab.studies.fit")
        .check(CLASSES);
  }

  private static DescribedPredicate<JavaClass> named(String inStudies) {
    return DescribedPredicate.describe(
        inStudies, type -> type.getName().equals("org.saelab.studies." + inStudies));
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
