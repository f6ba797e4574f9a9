// Both triangles of a face start at its first corner, so the flat ones are read only from that.
#ifndef SHADOW
layout(location = 0) flat VARYING(uvec4, surface);
#endif
#ifdef DIAGNOSTIC
layout(location = 1) flat VARYING(uvec4, names);
layout(location = 2) VARYING(vec2, uv);
#endif
