#version 330
// A few bands of light, and ink where the surface turns away from the eye.
in vec3 eyePosition, eyeNormal;
uniform vec3 tint;
uniform float bands;
out vec4 result;

void main()
{
    vec3 N = normalize(eyeNormal), V = normalize(-eyePosition);
    float light = bands * (0.5 + 0.5 * dot(N, normalize(vec3(1, 2, 1))));
    // fwidth is the change over one pixel, so each step is blurred by just that much.
    float level = (floor(light) + smoothstep(0, fwidth(light), fract(light))) / bands;
    float ink = smoothstep(0.25, 0.33, dot(N, V));
    result = vec4(tint * level * level * ink, 1);
}
