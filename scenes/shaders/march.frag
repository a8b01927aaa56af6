// Sphere tracing, as on Shadertoy: a ray may always step as far as the nearest surface.
float distanceToScene(vec3 p)
{
    float ball = length(p - vec3(0.0, 0.55 + 0.2 * sin(iTime), 0.0)) - 0.5;
    float ring = length(vec2(length(p.xz) - 0.75, p.y - 0.2)) - 0.2;
    float blend = max(0.25 - abs(ball - ring), 0.0);
    return min(min(ball, ring) - blend * blend, p.y);
}

float march(vec3 from, vec3 way)
{
    float t = 0.01;
    for (int i = 0; i < 80 && t < 12.0; i++) {
        float d = distanceToScene(from + t * way);
        if (d < 0.001)
            break;
        t += d;
    }
    return min(t, 12.0);
}

void mainImage(out vec4 color, in vec2 pixel)
{
    vec2 p = (2.0 * pixel - iResolution.xy) / iResolution.y, e = vec2(0.002, 0.0);
    vec3 eye = vec3(0.0, 1.6, 3.0), way = normalize(vec3(p.x, p.y - 1.0, -2.3));
    float t = march(eye, way);
    vec3 at = eye + t * way, sun = normalize(vec3(0.7, 0.8, 0.3));
    vec3 N = normalize(vec3(distanceToScene(at + e.xyy), distanceToScene(at + e.yxy),
                            distanceToScene(at + e.yyx)) - distanceToScene(at));
    float light = march(at + 0.01 * N, sun) < 12.0 ? 0.0 : max(dot(N, sun), 0.0);
    vec3 paint = at.y < 0.002 ? vec3(0.5) : vec3(0.1, 0.5, 0.45);
    color = vec4(mix(paint * (0.12 + 0.08 * N.y + light), vec3(0.5, 0.6, 0.8), t * t / 144.0), 1.0);
}
