package org.saelab.reports.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.saelab.tables.maps.MapLayer;
import org.saelab.tables.maps.Projection;
import org.saelab.tables.maps.Surface;

class MapLayoutTest {
  private static final int POINTS_ON_A_SIDE = 16;

  private final Map<String, List<double[]>> areas = new TreeMap<>();

  /** Returns the ring of a cell between two meridians and two parallels. */
  private static double[] cell(double west, double south, double side, boolean wraps) {
    double[] ring = new double[2 * (4 * POINTS_ON_A_SIDE + 1)];
    for (int i = 0; i <= 4 * POINTS_ON_A_SIDE; i++) {
      double turn = (double) i / POINTS_ON_A_SIDE;
      double x = west + side * Math.max(0, Math.min(1, Math.min(turn, 3 - turn)));
      ring[2 * i] = wraps ? Math.IEEEremainder(x, 360) : x;
      ring[2 * i + 1] = south + side * Math.max(0, Math.min(1, Math.min(turn - 1, 4 - turn)));
    }
    return ring;
  }

  private void addBlock(String name, double west, double south, int across, int up, double side) {
    for (int k = 0; k < across * up; k++) {
      double[] ring = cell(west + side * (k % across), south + side * (k / across), side, true);
      areas.put(name + k, List.of(ring));
    }
  }

  private Shapes shapes() {
    return MapLayout.of(areas, areas.keySet(), Map.of());
  }

  /** Reads back the points of an area that is one ring. */
  private static double[] drawn(Shapes shapes, String code) {
    String path =
        shapes.areas().stream().filter(one -> one.code().equals(code)).findFirst().get().path();
    double[] points =
        Pattern.compile("-?\\d+")
            .matcher(path)
            .results()
            .mapToDouble(number -> Double.parseDouble(number.group()))
            .toArray();
    for (int i = 2; i < points.length; i++) {
      points[i] += points[i - 2];
    }
    return points;
  }

  private static Envelope box(Shapes shapes, String prefix) {
    Envelope box = new Envelope();
    for (Shapes.Area area : shapes.areas()) {
      double[] points = area.code().startsWith(prefix) ? drawn(shapes, area.code()) : new double[0];
      for (int i = 0; i < points.length; i += 2) {
        box.expandToInclude(points[i], points[i + 1]);
      }
    }
    return box;
  }

  /** A cell has the area Δλ (sin φ₂ − sin φ₁) on a globe of radius 1. */
  private static double onGlobe(double south, double side) {
    return Math.toRadians(side)
        * (Math.sin(Math.toRadians(south + side)) - Math.sin(Math.toRadians(south)));
  }

  @Property(seed = "21", tries = 200)
  void bothProjectionsKeepAreas(
      @ForAll @IntRange(min = -180, max = 180) int longitude,
      @ForAll @IntRange(min = -50, max = 50) int latitude,
      @ForAll @IntRange(min = -30, max = 30) int offset) {
    double[] ring = cell(longitude + offset, latitude + offset, 2, true);
    for (Projection projection :
        List.of(Projection.azimuthal(longitude, latitude), Projection.equalEarth())) {
      assertThat(Surface.PLANE.landWithin(projection.apply(ring)))
          .isCloseTo(onGlobe(latitude + offset, 2), withinPercentage(0.01));
    }
  }

  @Test
  void areasOnThePageAreInProportionAndNorthIsUp() {
    addBlock("a", 10, 30, 1, 8, 5);
    Shapes shapes = shapes();

    double ratio =
        Surface.PLANE.landWithin(drawn(shapes, "a7"))
            / Surface.PLANE.landWithin(drawn(shapes, "a0"));

    assertThat(ratio).isCloseTo(onGlobe(65, 5) / onGlobe(30, 5), withinPercentage(2));
    assertThat(box(shapes, "a7").getMaxY()).isLessThan(box(shapes, "a0").getMinY());
  }

  @Test
  void insetIsDrawnWithItsFrameAndAllTextEscaped() {
    Shapes shapes =
        new Shapes(
            900,
            900,
            List.of(new Shapes.Area("a", "<b>", "M0 0z")),
            List.of(new Shapes.Inset(30, 100, 720, 720, "<b>")),
            "<b>");
    Choropleth map = new Choropleth("name", "<b>", shapes, Map.of(), ColourScale.ofSigns(), "<b>");

    assertThat(List.of(MapSvg.file(map, "<b>"), MapSvg.figure(map)))
        .allSatisfy(
            svg ->
                assertThat(svg)
                    .contains(
                        "</g><rect x=\"30\" y=\"100\" width=\"720\" height=\"720\" fill=\"none\"",
                        "<text x=\"47\" y=\"797\" class=\"inset\" fill=\"#555\">&lt;b&gt;</text>\n"
                            + "</")
                    .doesNotContain("<b>"));
  }

  @Test
  void farOffPartsGoIntoInsetsAndTheMainlandFillsThePage() {
    addBlock("main", -120, 30, 10, 4, 4);
    addBlock("north", 172, 55, 4, 1, 6);
    addBlock("island", -158, 19, 2, 1, 1);
    Shapes shapes = shapes();

    assertThat(shapes.insets()).hasSize(2);
    assertThat(box(shapes, "main").getWidth()).isGreaterThan(0.95 * Shapes.WIDEST);
    for (int k = 0; k < 2; k++) {
      Shapes.Inset inset = shapes.insets().get(k);
      Envelope frame =
          new Envelope(inset.x(), inset.x() + inset.width(), inset.y(), inset.y() + inset.height());
      assertThat(frame.covers(box(shapes, List.of("north", "island").get(k)))).isTrue();
      assertThat(frame.intersects(box(shapes, "main"))).isFalse();
      assertThat(frame.getMaxY()).isLessThanOrEqualTo(shapes.height());
    }
  }

  @Test
  void landAcrossTheDateLineIsDrawnAsItWouldBeAnywhereElse() {
    addBlock("a", 177, -19, 6, 3, 1);
    Shapes across = shapes();
    addBlock("a", 17, -19, 6, 3, 1);
    Shapes elsewhere = shapes();

    assertThat(across.insets()).isEmpty();
    for (String code : List.of("a0", "a5", "a17")) {
      assertThat(box(across, code).centre().distance(box(elsewhere, code).centre())).isLessThan(5);
    }
  }

  @Test
  void twoHalvesOfACountryStayWhereTheyAre() {
    addBlock("west", 100, 1, 4, 5, 1);
    addBlock("east", 112, 1, 5, 4, 1);
    assertThat(shapes().insets()).isEmpty();
  }

  @Test
  void dataOnOnePartOfAMapFillThePage() {
    addBlock("a", 0, 0, 20, 20, 1);
    Shapes shapes = MapLayout.of(areas, Set.of("a42", "a43", "a62"), Map.of());

    assertThat(shapes.areas())
        .extracting(Shapes.Area::code)
        .containsOnly("a42", "a43", "a62", "a63");
    assertThat(shapes.note()).contains("outside the frame: 396");
  }

  @Test
  void worldAndProjectedCoordinatesAreToldApart() {
    addBlock("a", -180, -60, 12, 4, 30);
    assertThat(shapes().note()).startsWith("Equal Earth");
    areas.clear();
    areas.put("metres", List.of(cell(500_000, 6_000_000, 1000, false)));
    Shapes shapes = shapes();
    assertThat(shapes.note()).contains("its own projection is kept");
    assertThat(box(shapes, "metres").getWidth()).isEqualTo(box(shapes, "metres").getHeight());
  }

  @Test
  void areaOfSeveralPolygonsLosesItsInnerBordersAndKeepsItsHole() {
    List<double[]> parts = new ArrayList<>();
    for (int k : new int[] {0, 1, 2, 3, 5, 6, 7, 8}) {
      parts.add(cell(k % 3, k / 3, 1, false));
    }
    assertThat(Dissolving.of(parts))
        .map(Surface.PLANE::landWithin)
        .containsExactlyInAnyOrder(9.0, 1.0);
  }

  @Test
  void featuresOfOneAreaCoverItsLandOnceThoughTheyRepeatOrOverlap() {
    double[] square = {0, 0, 4, 0, 4, 4, 0, 4, 0, 0};
    double[] backwards = {4, 4, 4, 0, 0, 0, 0, 4, 4, 4};
    double[] shifted = {2, 0, 6, 0, 6, 4, 2, 4, 2, 0};
    double[] hole = {1, 1, 2, 1, 2, 2, 1, 2, 1, 1};
    double[] island = {8, 0, 9, 0, 9, 2, 8, 2, 8, 0};

    assertThat(landOfRings(List.of(List.of(square), List.of(backwards)))).containsExactly(16.0);
    assertThat(landOfRings(List.of(List.of(square, square.clone())))).containsExactly(16.0);
    assertThat(landOfRings(List.of(List.of(square), List.of(shifted)))).containsExactly(24.0);
    assertThat(landOfRings(List.of(List.of(square, hole), List.of(hole)))).containsExactly(16.0);
    assertThat(landOfRings(List.of(List.of(square, hole), List.of(backwards, hole, island))))
        .containsExactlyInAnyOrder(16.0, 1.0, 2.0);
  }

  /** Returns the land within each ring that is drawn for some features with one code. */
  private static List<Double> landOfRings(List<List<double[]>> parts) {
    List<MapLayer.Feature> features =
        parts.stream().map(rings -> new MapLayer.Feature(Map.of("code", "a"), rings)).toList();
    List<double[]> rings =
        new MapLayer("map", features, Set.of())
            .areas("code", warning -> {})
            .getOrDefault("a", List.of());
    return Dissolving.of(rings).stream().map(Surface.PLANE::landWithin).toList();
  }

  @Test
  void propertyThatNamesThePartsOfAnAreaDoesNotNameIt() {
    List<MapLayer.Feature> counties = new ArrayList<>();
    for (String county : List.of("Butler", "Clay")) {
      counties.add(
          new MapLayer.Feature(
              Map.of("fips", "01", "name", county, "STATE_NAME", "Alabama"), List.of()));
    }
    assertThat(new MapLayer("map", counties, Set.of()).names("fips"))
        .isEqualTo(Map.of("01", "Alabama"));
  }

  @Test
  void areaTooSmallToSeeIsStillDrawn() {
    addBlock("a", 0, 0, 3, 3, 10);
    addBlock("speck", 15, 15, 1, 1, 1e-6);
    assertThat(shapes().areas()).extracting(Shapes.Area::code).contains("speck0");
  }
}
