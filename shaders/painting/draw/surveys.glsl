// What drawing needs to know of a facet, in one word. The export reads it too.
struct Survey {
  // Cells a side, as powers of two.
  uint shapeDetail;
  uint colorDetail;
  // These are rounded up, the second to a power of two. It is how far a single cell could miss the displacement.
  float reach;
  float bulge;
};

uint packSurvey(Survey survey) {
  uint sizes = floatBitsToUint(survey.reach) + 0xffffu & ~0xffffu | floatBitsToUint(survey.bulge) + 0x7fffffu >> 23 << 8;
  return sizes | survey.colorDetail << 4 | survey.shapeDetail;
}

Survey surveyOf(uint facet) {
  uint word = SURFACE.surveys.at[facet];
  return Survey(word & 15u, word >> 4 & 15u, uintBitsToFloat(word & ~0xffffu), uintBitsToFloat((word >> 8 & 255u) << 23));
}
