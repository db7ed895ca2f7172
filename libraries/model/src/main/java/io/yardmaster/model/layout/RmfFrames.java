package io.yardmaster.model.layout;

import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the levels of an Open-RMF building file into one frame, in metres. */
final class RmfFrames {
  private static final double EQUATOR_RADIUS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 6.694_379_990_14e-3;

  private RmfFrames() {}

  /** For each level's name, what turns its coordinates into metres. */
  static Map<String, UnaryOperator<Point>> of(Part file, List<RmfLevel> levels) {
    String system = file.text("coordinate_system");
    String referenceName = file.text("reference_level_name");
    RmfLevel reference =
        levels.stream()
            .filter(level -> level.name.equals(referenceName))
            .findFirst()
            .orElse(levels.get(0));
    Function<RmfLevel, UnaryOperator<Point>> frame =
        switch (system) {
          case "", "reference_image" -> drawings(reference);
          case "cartesian_meters" -> level -> UnaryOperator.identity();
          case "wgs84" -> {
            UnaryOperator<Point> plane = tangentPlane(levels);
            yield level -> plane;
          }
          default ->
              throw file.fault(
                  Quote.unknown(
                      "coordinate_system",
                      system,
                      List.of("reference_image", "cartesian_meters", "wgs84")));
        };
    return levels.stream().collect(Collectors.toMap(level -> level.name, frame));
  }

  /** Pixels, whose y runs down. Fiducials tie a level's drawing to the reference level's. */
  private static Function<RmfLevel, UnaryOperator<Point>> drawings(RmfLevel reference) {
    double scale = metresPerPixel(reference);
    return level -> {
      double own = level.equals(reference) ? scale : metresPerPixel(level);
      UnaryOperator<Point> fit = level.equals(reference) ? null : fit(level, reference);
      if (fit != null && scale > 0) {
        return pixel -> fit.apply(pixel).times(scale).mirrored();
      } else if (own > 0 || level.vertices.isEmpty()) {
        return pixel -> pixel.times(own).mirrored();
      }
      throw level.fields.fault(
          "its scale is unknown; give it a measurement, or two fiducials of a level that has one");
    };
  }

  /** The mean of the level's measurements, or 0. */
  private static double metresPerPixel(RmfLevel level) {
    return level.edges("measurements").stream()
        .mapToDouble(
            edge ->
                edge.fields().number("distance", Range.AMOUNT, 0)
                    / level.at(edge.from()).minus(level.at(edge.to())).length())
        .filter(scale -> scale > 0 && Double.isFinite(scale))
        .average()
        .orElse(0);
  }

  /** The turn, scale and shift that fit the shared fiducials with the least squared error. */
  private static @Nullable UnaryOperator<Point> fit(RmfLevel level, RmfLevel reference) {
    List<String> shared =
        level.fiducials.keySet().stream().filter(reference.fiducials::containsKey).toList();
    if (shared.size() < 2) {
      return null;
    }
    List<Point> from = shared.stream().map(level.fiducials::get).toList();
    List<Point> to = shared.stream().map(reference.fiducials::get).toList();
    Point fromCentre = centre(from);
    Point toCentre = centre(to);
    Point sum = new Point(0, 0);
    double spread = 0;
    for (int index = 0; index < shared.size(); index++) {
      Point offset = from.get(index).minus(fromCentre);
      sum = sum.plus(to.get(index).minus(toCentre).times(offset.mirrored()));
      spread += offset.length() * offset.length();
    }
    Point turn = sum.times(1 / spread);
    return spread == 0 ? null : pixel -> pixel.minus(fromCentre).times(turn).plus(toCentre);
  }

  private static Point centre(List<Point> points) {
    return points.stream().reduce(new Point(0, 0), Point::plus).times(1.0 / points.size());
  }

  /** Metres east and north of the first vertex, from degrees of longitude and latitude. */
  private static UnaryOperator<Point> tangentPlane(List<RmfLevel> levels) {
    Point origin =
        levels.stream()
            .flatMap(level -> level.vertices.stream())
            .map(RmfLevel.Vertex::at)
            .findFirst()
            .orElse(new Point(0, 0));
    double latitude = Math.toRadians(origin.y());
    double flattening = 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(latitude), 2);
    double east = EQUATOR_RADIUS * Math.cos(latitude) / Math.sqrt(flattening);
    double north = EQUATOR_RADIUS * (1 - ECCENTRICITY_SQUARED) / Math.pow(flattening, 1.5);
    return degrees ->
        new Point(
            Math.toRadians(degrees.x() - origin.x()) * east,
            Math.toRadians(degrees.y() - origin.y()) * north);
  }
}
