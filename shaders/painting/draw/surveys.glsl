// What drawing needs to know of a facet, in one word. The export reads it too.
struct Survey {
  // Cells a side, as powers of two.
  uint shapeDetail;
  uint colorDetail;
  float reach;
};

uint packSurvey(Survey survey) {
  return floatBitsToUint(survey.reach) + 255 & ~255u | survey.colorDetail << 4 | survey.shapeDetail;
}

Survey surveyOf(uint facet) {
  uint word = SURFACE.surveys.at[facet];
  return Survey(word & 15u, word >> 4 & 15u, uintBitsToFloat(word & ~255u));
}
