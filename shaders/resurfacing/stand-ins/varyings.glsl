// What a stand-in's vertices hand to its fragments.

// The place in the view, and the depth that a nearness of 0 has there.
layout(location = 0) VARYING vec3 placeAndDepth;
// The table's address, the view's start, and the depth that a nearness of 1 adds.
layout(location = 1) flat VARYING uvec4 source;
#ifndef SHADOW
// Each holds a column of the matrix for normals, and a word of the material.
layout(location = 2) flat VARYING uvec4 columns[3];
#endif
#ifdef DIAGNOSTIC
// The entity and the item.
layout(location = 5) flat VARYING uvec2 names;
#endif
