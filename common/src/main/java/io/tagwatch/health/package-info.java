/**
 * Data faults, statistics and health. Each block leaves small pieces of evidence, one a period; a
 * signal's pieces are then judged together, and assets are rolled up from their signals. Internal.
 */
package io.tagwatch.health;
