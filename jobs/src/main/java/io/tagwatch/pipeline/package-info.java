/** The Spark job: from an archive's files to staged tables. Internal. */
package io.tagwatch.pipeline;
