package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.Dialects;

/**
 * How the gateway treats vehicles. Its times are real seconds, whatever the site's clock does.
 *
 * @param resendSeconds after which whatever has had no answer is sent again
 * @param silenceSeconds without a state, after which a vehicle counts as broken down
 */
public record GatewaySettings(Dialects dialects, double resendSeconds, double silenceSeconds) {}
