package io.tagwatch.plan;

import java.util.List;

/**
 * What a {@link CoveragePass} is given of one signal, still packed and in any order.
 *
 * @param pages its page in each of the {@link Volumes} that are read
 * @param deliveries batches of its {@link Delivery deliveries} in this run
 * @param messages those that it has been sent, by round
 */
public record SignalInput(
    String name, List<byte[]> pages, List<byte[]> deliveries, List<List<byte[]>> messages) {}
