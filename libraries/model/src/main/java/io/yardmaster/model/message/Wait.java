package io.yardmaster.model.message;

import org.jspecify.annotations.Nullable;

/**
 * Why a vehicle with work is standing still.
 *
 * @param node where it stands
 * @param reason a sentence for the operator
 * @param behindVehicle the vehicle in its way
 * @param atNode the node that it waits to enter
 * @param afterOrder the order that must finish first
 * @param stuck whether no way on was found, so that the site or the work has to change
 */
public record Wait(
    String vehicle,
    String node,
    String reason,
    @Nullable String behindVehicle,
    @Nullable String atNode,
    @Nullable String afterOrder,
    boolean stuck) {}
