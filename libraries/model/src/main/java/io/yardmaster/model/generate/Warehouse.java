package io.yardmaster.model.generate;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.layout.GridMap;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A grid warehouse of one-metre cells: blocks of shelves with a station on either side of each
 * shelf cell, between two fields of parking places.
 *
 * <pre>
 * ...................    . aisle
 * .rr.eeeee.eeeee.rr.    e station
 * .rr.@@@@@.@@@@@.rr.    @ shelf
 * .rr.eeeee.eeeee.rr.    r parking place
 * ...................
 * </pre>
 *
 * <p>Every station and parking place touches an aisle, and the aisles are connected, so the
 * condition of the progress guarantee holds wherever vehicles park.
 *
 * @param seed picks the parking places on which vehicles start
 */
public record Warehouse(
    int blocksAcross, int blocksDown, int shelfLength, int vehicles, Spacing spacing, long seed) {
  public static final int USUAL_SHELF_LENGTH = 10;

  /** Small enough to take in at a glance. */
  public static final Warehouse DEMO = new Warehouse(2, 3, 8, 12, Spacing.CLEAR, 0);

  private static final int BLOCK_HEIGHT = 4;
  private static final int BAY_WIDTH = 3;
  private static final int PLACES_IN_BAY = 6;

  public Warehouse {
    Range size = new Range(1, Limits.NODES);
    size.check("the number of blocks across", blocksAcross);
    size.check("the number of blocks down", blocksDown);
    size.check("the shelf length", shelfLength);
    new Range(1, Limits.VEHICLES).check("the number of vehicles", vehicles);
    Limits.requireAtMost(
        (long) blocksAcross * blocksDown * cellsOfBlock(shelfLength), Limits.NODES, "free cells");
  }

  /** A roughly square warehouse with about this many free cells, and {@code clear} spacing. */
  public static Warehouse ofAbout(int freeCells, int vehicles) {
    return ofAbout(freeCells, vehicles, USUAL_SHELF_LENGTH);
  }

  public static Warehouse ofAbout(int freeCells, int vehicles, int shelfLength) {
    new Range(1, Limits.NODES).check("the number of free cells", freeCells);
    new Range(1, Limits.NODES).check("the shelf length", shelfLength);
    // With its share of the aisles, a parking place takes two cells.
    double forShelves = freeCells - 2.0 * vehicles;
    if (forShelves < cellsOfBlock(shelfLength)) {
      throw new BadInputException(
          "%s vehicles and one block of shelves need at least %s free cells"
              .formatted(vehicles, 2L * vehicles + cellsOfBlock(shelfLength)));
    }
    double blocks = forShelves / cellsOfBlock(shelfLength);
    long across = Math.max(1, Math.round(blocks / (Math.sqrt(freeCells) / BLOCK_HEIGHT)));
    long down = Math.max(1, Math.round(blocks / across));
    return new Warehouse((int) across, (int) down, shelfLength, vehicles, Spacing.CLEAR, 0);
  }

  public Warehouse withSpacing(Spacing value) {
    return new Warehouse(blocksAcross, blocksDown, shelfLength, vehicles, value, seed);
  }

  public Warehouse withSeed(long value) {
    return new Warehouse(blocksAcross, blocksDown, shelfLength, vehicles, spacing, value);
  }

  /** Nodes and vehicles are named as in a grid file. */
  public Site site() {
    Site full = GridMap.siteOf(rows());
    List<Vehicle> parked = new ArrayList<>(full.vehicles());
    Collections.shuffle(parked, new Random(seed));
    List<Vehicle> fleet =
        IntStream.range(0, vehicles)
            .mapToObj(number -> Vehicle.at(Integer.toString(number), parked.get(number).start()))
            .toList();
    return new Site("warehouse", spacing, full.nodes(), full.lanes(), fleet);
  }

  private List<String> rows() {
    int bays = (vehicles - 1) / (PLACES_IN_BAY * blocksDown) + 1;
    String besideShelves = row(bays, GridMap.STATION);
    String aisle = String.valueOf(GridMap.FREE).repeat(besideShelves.length());
    List<String> rows = new ArrayList<>(List.of(aisle));
    for (int block = 0; block < blocksDown; block++) {
      rows.addAll(List.of(besideShelves, row(bays, GridMap.BLOCKED), besideShelves, aisle));
    }
    return rows;
  }

  private String row(int bays, char inBlock) {
    String bay = String.valueOf(GridMap.PARKING).repeat(BAY_WIDTH - 1) + GridMap.FREE;
    String block = String.valueOf(inBlock).repeat(shelfLength) + GridMap.FREE;
    return GridMap.FREE
        + bay.repeat(bays - bays / 2)
        + block.repeat(blocksAcross)
        + bay.repeat(bays / 2);
  }

  private static int cellsOfBlock(int shelfLength) {
    return (shelfLength + 1) * BLOCK_HEIGHT - shelfLength;
  }
}
