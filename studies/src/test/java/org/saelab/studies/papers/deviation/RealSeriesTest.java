package org.saelab.studies.papers.deviation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.testing.Prerequisites;

@Tag("real-data")
class RealSeriesTest {
  /**
   * These industries and months of the first replicate have the slowest outliers for Gibbs steps.
   */
  @ParameterizedTest
  @CsvSource({"FHS, 35", "FHS, 108", "FHSC, 40", "FHSC, 99", "FHSC, 226", "FHSC, 245"})
  void fitsWithFarOutliersConvergeWithinTheStudysCap(FayHerriotModel.Kind kind, int fit) {
    CesStudy study = new CesStudy();
    List<Setting<?>> declared = new ArrayList<>(study.settings());
    declared.add(GaussianSettings.SCREENING);
    Settings settings =
        Settings.of(declared)
            .with(
                Map.of(
                    "data", Prerequisites.realData("qcew").resolve("state_naics3.csv").toString()));
    Inputs inputs = new Inputs(TableReader.of(ReadOptions.DETECT, warning -> {}), 1, 1);
    CesSimulator simulator = (CesSimulator) study.plan(settings, inputs).simulator();
    Streams streams = new Streams(1, "", 1);
    AreaData data = simulator.simulate(streams).data().select(simulator.areasOfFit(fit));
    FayHerriotModel model =
        new FayHerriotModel(
            kind,
            data,
            GaussianSettings.fayHerriot(settings, true, false),
            streams.own("smoothing"));
    ChainPlan plan = new ChainPlan(1, 1000, settings.get(CesStudy.MOST_DRAWS), false, 1);
    assertThat(Posterior.sample(model, plan, streams.own("chains")).shortfall()).isNull();
  }
}
