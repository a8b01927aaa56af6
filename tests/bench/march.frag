#version 300 es
// Marches from the eye through each pixel to a rippled ball in a ring, on a floor.
precision highp float;
in vec3 eyePosition;
out vec4 result;

float distanceAt(vec3 p)
{
    p.z += 5.0;
    float ball = length(p) - 0.9 + 0.03 * sin(9.0 * p.x) * sin(9.0 * p.y) * sin(9.0 * p.z);
    float ring = length(vec2(length(p.xz) - 1.6, p.y + 0.6)) - 0.2;
    return min(min(ball, ring), p.y + 1.2);
}

void main()
{
    vec3 ray = normalize(eyePosition), sky = vec3(0.3, 0.45, 0.7);
    float t = 0.0;
    for (int i = 0; i < 64 && t < 30.0; i++) {
        float d = distanceAt(t * ray);
        if (d < 0.001)
            break;
        t += d;
    }
    float facing = distanceAt(t * ray + 0.02 * normalize(vec3(1, 2, 1))) / 0.02;
    result = vec4(mix(vec3(clamp(facing, 0.05, 1.0)), sky, smoothstep(4.0, 16.0, t)), 1);
}
