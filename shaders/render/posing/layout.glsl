// Generated from engine/render/posing/layout.ts by `npm run shaders`.
#define POSE_GROUP_SIZE 64u
#define FOLLOWS_FACE 4294967295u
#define FOLLOWS_VERTEX 4294967294u
#define STEP_SKIN 0u
#define STEP_FACES 1u
#define STEP_NORMALS 2u
#define STEP_CORNERS 3u
#define STEP_BOUNDS 4u
#define ITEM_TRIANGLES 2u

struct Skin {
  Vec3Array bindPositions;
  Mat3Array restInverses;
  UintArray influenceStarts;
  UintArray influenceBindings;
  FloatArray influenceWeights;
  UintArray morphStarts;
  UintArray morphTargets;
  Vec3Array morphChanges;
  UintArray normalMorphStarts;
  UintArray normalMorphTargets;
  Vec3Array normalMorphChanges;
  UintArray cornerRules;
  UintArray vertexFaceStarts;
  UintArray vertexFaces;
};
DECLARE_ARRAY(SkinArray, Skin, 8);

struct Character {
  HalfEdges posed;
  HalfEdges rest;
  Shading posedShading;
  Shading restShading;
  Skin skin;
  Mat3Array deformations;
  FloatArray handedness;
  Vec3Array newellVectors;
  uvec4 counts;
  uint hasTangents;
  uint padding;
};
DECLARE_ARRAY(CharacterArray, Character, 8);

struct PoseJob {
  CharacterArray character;
  uvec4 firstGroups;
  uint firstMatrix;
  uint firstWeight;
};
DECLARE_ARRAY(PoseJobArray, PoseJob, 8);

struct PosePush {
  PoseJobArray jobs;
  Mat4x3Array matrices;
  FloatArray morphWeights;
  uint jobCount;
  uint padding;
};
DECLARE_ARRAY(PosePushArray, PosePush, 8);
