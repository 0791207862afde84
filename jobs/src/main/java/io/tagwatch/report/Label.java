package io.tagwatch.report;

import java.io.Serializable;

/** What a signal or an asset is called. Text that the signal list leaves out is empty. */
record Label(String name, String unit, String description, String asset) implements Serializable {}
