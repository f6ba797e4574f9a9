// Generated from plugins/volumes/drawing/layout.ts by `npm run shaders`.
#define SCAN_LANES 128u

struct KeptTotals {
  uvec3 groups;
  uint count;
};
DECLARE_ARRAY(KeptTotalsArray, KeptTotals, 4);

struct KeptList {
  UintArray bits;
  UintArray starts;
  KeptTotalsArray totals;
  uint wordCount;
  uint padding;
};
DECLARE_ARRAY(KeptListArray, KeptList, 8);

struct KeptScanPush {
  KeptList list;
  uint itemsPerGroup;
  uint padding;
};
DECLARE_ARRAY(KeptScanPushArray, KeptScanPush, 8);
