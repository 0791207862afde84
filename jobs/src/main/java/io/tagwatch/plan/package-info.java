/**
 * Which blocks a run analyses and which samples they need, decided from coverage alone. Internal.
 */
package io.tagwatch.plan;
