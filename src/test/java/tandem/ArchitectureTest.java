package tandem;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.cli.Main;

class ArchitectureTest {
  /** From the bottom up. */
  private static final List<String> LAYERS =
      List.of(
          "input",
          "numeric",
          "model",
          "data",
          "filter",
          "score",
          "study",
          "store",
          "results",
          "job",
          "fit",
          "spark",
          "report",
          "benchmarks",
          "cli");

  private static final JavaClasses SOURCE = source();

  /** The rules go by the names of the libraries' classes, which therefore need not be read. */
  private static JavaClasses source() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());
  }

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    assertThat(SOURCE.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .isNotEmpty()
        .filteredOn(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
        .isEmpty();
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(SOURCE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("tandem.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void onlyTheSparkPackageKnowsSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("tandem.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(SOURCE);
  }

  @Test
  void hadoopAndParquetStayWithTheStoreAndTheTables() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("store", "results", "spark")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop..", "org.apache.parquet..")
        .check(SOURCE);
  }

  @Test
  void aFilterNeverSeesTheTruthOrAFile() {
    noClasses()
        .that()
        .resideInAPackage("tandem.filter..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("tandem.model.(Truth|Simulation)|tandem.data..*|java.nio.file..*")
        .check(SOURCE);
  }

  /** The JVM may give these other bits in another tier, version or processor. */
  @Test
  void noResultComesFromAnIntrinsicFunction() {
    noClasses()
        .that()
        .resideOutsideOfPackages("tandem.report..", "tandem.benchmarks..", "tandem.cli..")
        .should()
        .callMethodWhere(
            target(owner(type(Math.class)))
                .and(target(nameMatching("exp|expm1|log|log10|log1p|pow|cbrt|a?(sin|cos|tan)h?"))))
        .check(SOURCE);
  }

  /** It is −1 for a library's class. */
  private static int layer(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.", 3);
    return parts.length > 1 && parts[0].equals("tandem") ? LAYERS.indexOf(parts[1]) : -1;
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "tandem." + layer + "..").toArray(String[]::new);
  }
}
