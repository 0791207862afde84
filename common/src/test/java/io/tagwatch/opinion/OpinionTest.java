package io.tagwatch.opinion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class OpinionTest {
  private static final List<Opinion> SOURCES =
      List.of(
          new Opinion(.1, .3, .6, .5), new Opinion(.4, .2, .4, .5), new Opinion(.7, .1, .2, .5));

  @Test
  void andAndOrGiveTheTestVectors() {
    Opinion certain = new Opinion(.2, .8, 0, .5);
    Opinion hopeful = new Opinion(.4, 0, .6, .5);

    // This vector is published with two decimals.
    assertThat(parts(new Opinion(.75, .15, .10, .5).and(new Opinion(.10, 0, .90, .2))))
        .containsExactly(new double[] {.15, .15, .70, .10}, within(.005));
    assertClose(certain.and(hopeful), new Opinion(.12, .8, .08, .25));
    assertClose(certain.or(hopeful), new Opinion(.52, .16, .32, .75));
  }

  @Test
  void theFusionsGiveTheTestVectors() {
    Fusion sums = Fusion.of(SOURCES);

    assertClose(sums.cumulative(), new Opinion(.651, .209, .140, .5));
    assertClose(sums.averaging(), new Opinion(.509, .164, .327, .5));
    assertClose(sums.weighted(), new Opinion(.562, .146, .292, .5));
  }

  @Test
  void notAdditionAndDiscountFollowTheirDefinitions() {
    Opinion first = new Opinion(.2, .4, .4, .25);

    assertClose(first.not(), new Opinion(.4, .2, .4, .75));
    assertClose(first.add(new Opinion(.1, .8, .1, .5)), new Opinion(.3, .5, .2, .75));
    assertClose(first.discount(.5), new Opinion(.1, .2, .7, .25));
  }

  @Test
  void evidenceAndTheBetaDistributionSayTheSame() {
    Opinion opinion = Opinion.ofEvidence(7, 1, .25);

    assertClose(opinion, new Opinion(.7, .1, .2, .25));
    assertThat(opinion.alpha()).isCloseTo(7.5, within(1e-12));
    assertThat(opinion.beta()).isCloseTo(2.5, within(1e-12));
    assertThat(opinion.expectation()).isCloseTo(7.5 / 10, within(1e-12));
  }

  @Test
  void andOverManySoundSensorsLeavesLittleBelief() {
    List<Opinion> sensors = Collections.nCopies(300, new Opinion(.99, 0, .01, .5));

    assertThat(sensors.stream().reduce(Opinion::and).orElseThrow().belief())
        .isCloseTo(.22, within(.005));
  }

  @Test
  void twoOfThreeOutvoteOneFailureButNotTwo() {
    Opinion sound = new Opinion(1, 0, 0, .5);

    assertClose(Opinion.atLeast(2, List.of(sound, sound.not(), sound)), sound);
    assertClose(Opinion.atLeast(2, List.of(sound.not(), sound.not(), sound)), sound.not());
  }

  @Test
  void fusingNothingOrOnlyIgnoranceIsVacuous() {
    for (Fusion sums : List.of(Fusion.EMPTY, Fusion.of(Opinion.VACUOUS))) {
      assertThat(List.of(sums.cumulative(), sums.averaging(), sums.weighted()))
          .containsOnly(Opinion.VACUOUS);
    }
  }

  @Test
  void certainOpinionsOutweighAllOthersInFusion() {
    Fusion sums =
        Fusion.of(List.of(new Opinion(1, 0, 0, .5), SOURCES.get(0), new Opinion(.5, .5, 0, .5)));

    assertClose(sums.cumulative(), new Opinion(.75, .25, 0, .5));
  }

  @Test
  void impossibleOpinionsAreRefused() {
    Opinion likely = new Opinion(.9, 0, .1, .5);

    assertThatIllegalArgumentException().isThrownBy(() -> new Opinion(.5, .5, .5, .5));
    assertThatIllegalArgumentException().isThrownBy(() -> new Opinion(Double.NaN, 0, 1, .5));
    assertThatIllegalArgumentException().isThrownBy(() -> likely.add(likely));
    assertThatIllegalArgumentException().isThrownBy(() -> likely.discount(2));
    assertThatIllegalArgumentException().isThrownBy(() -> Opinion.atLeast(4, SOURCES));
  }

  @Property(seed = "1", tries = 300)
  void andMultipliesExpectations(@ForAll("any") Opinion x, @ForAll("any") Opinion y) {
    assertThat(x.and(y).expectation()).isCloseTo(x.expectation() * y.expectation(), within(1e-9));
  }

  @Property(seed = "2", tries = 300)
  void aVoteOfAllIsAndAndOfOneIsOr(@ForAll("open") Opinion x, @ForAll("open") Opinion y) {
    assertClose(Opinion.atLeast(2, List.of(x, y)), x.and(y));
    assertClose(Opinion.atLeast(1, List.of(x, y)), x.or(y));
  }

  @Property(seed = "3", tries = 300)
  void fusionSumsMergeInAnyGrouping(
      @ForAll("any") Opinion x, @ForAll("any") Opinion y, @ForAll("any") Opinion z) {
    Fusion whole = Fusion.of(List.of(x, y, z));
    Fusion parts = Fusion.of(z).merge(Fusion.of(List.of(y, x)));

    assertClose(parts.averaging(), whole.averaging());
    assertClose(parts.weighted(), whole.weighted());
  }

  @Provide
  Arbitrary<Opinion> any() {
    Arbitrary<Double> share = Arbitraries.doubles().between(0, 1);
    return Combinators.combine(share, share, share)
        .as((b, d, a) -> Opinion.clamped(b, (1 - b) * d, a));
  }

  @Provide
  Arbitrary<Opinion> open() {
    return any().filter(opinion -> opinion.baseRate() > 0 && opinion.baseRate() < 1);
  }

  private static void assertClose(Opinion actual, Opinion expected) {
    assertThat(parts(actual)).containsExactly(parts(expected), within(6e-4));
  }

  private static double[] parts(Opinion opinion) {
    return new double[] {
      opinion.belief(), opinion.disbelief(), opinion.uncertainty(), opinion.baseRate()
    };
  }
}
