#include "engine/gl/scene_pass.h"

#include "engine/gl/fixed_state.h"
#include "engine/gl/shader_source.h"

namespace diorama {
namespace {

/// The ends of lines are snapped to this many steps a pixel. It must match `latticeSteps` in scene_geometry.glsl.
constexpr float latticeSteps = 32;

/// A run of pixels along one axis.
struct PixelRun {
    int start;
    int size;
};

/// The part of `whole` that is at most `maxSize` long, and is centred on `middle` as nearly as it can be.
PixelRun windowAround(const PixelRun& whole, int middle, int maxSize) {
    if (whole.size <= maxSize) {
        return whole;
    }
    const int lastStart = whole.start + whole.size - maxSize;
    return {std::clamp(middle - maxSize / 2, whole.start, lastStart), maxSize};
}

/// The value of ShaderKey::sunCount for a set of lights.
std::uint8_t sunCountOf(const LightSet& set) {
    constexpr std::size_t maxSuns = 2;
    const auto isDirectional = [](const ViewLight& light) { return light.position.w == 0; };
    if (set.lights.size() > maxSuns || !std::ranges::all_of(set.lights, isDirectional)) {
        return 0;
    }
    return static_cast<std::uint8_t>(set.lights.size());
}

/// Whether two batches have one program and one fixed state. They may still differ in their meshes and lights.
bool sharesPipeline(const DrawList& list, const Batch& a, const Batch& b) {
    return a.drawState == b.drawState && a.pass == b.pass && a.mirrored == b.mirrored && a.onScreen == b.onScreen &&
           a.part.primitive == b.part.primitive &&
           sunCountOf(list.lightSets[a.lightSet]) == sunCountOf(list.lightSets[b.lightSet]);
}

void bindMaterial(Program& program, const DrawState& drawState) {
    const auto& material = drawState.state<MaterialState>();
    program.set("u_emissive", glm::vec3(material.emissive));
    program.set("u_ambient", glm::vec3(material.ambient));
    program.set("u_diffuse", glm::vec4(material.diffuse));
    program.set("u_specular", glm::vec4(material.specular, material.shininess));
    program.set("u_alphaReference", drawState.state<AlphaState>().reference);
}

void bindFog(Program& program, const FogState& fog) {
    // Linear fog that starts where it ends is a sharp step, and must not divide by zero.
    constexpr double minRange = 1e-9;
    constexpr double stepSlope = 1e9;
    const double range = fog.end - fog.start;
    const double slope = std::abs(range) < minRange ? stepSlope : 1 / range;

    program.set("u_fog", glm::vec3(fog.end, slope, fog.density));
    program.set("u_fogColor", glm::vec3(fog.color));
}

void bindLights(Program& program, const LightSet& set) {
    constexpr std::size_t vectorsPerLight = sizeof(ViewLight) / sizeof(glm::vec4);
    const auto* vectors = reinterpret_cast<const glm::vec4*>(set.lights.data());

    program.set("u_sceneAmbient", set.ambient);
    program.set("u_lightCount", static_cast<int>(set.lights.size()));
    program.setArray("u_lights", {vectors, vectorsPerLight * set.lights.size()});
}

} // namespace

ScenePass::ScenePass(GpuCache& cache, ProgramCache& programs, int textureUnits)
    : m_cache(cache), m_device(cache.device()), m_programs(programs), m_textureUnits(textureUnits),
      m_throttle(m_device.info().isSoftware) {
    std::ranges::generate(m_samplers, GlHandle::sampler);
}

/// A tile keeps as much of the whole view's viewport as the device allows, and is cut out of it by the scissor. Its
/// triangles are then clipped and snapped to subpixels just as in the picture drawn at once, and a wide point or line
/// reaches in from the next tile. Only a picture beyond the device's limit needs a sub-frustum: a window around the
/// tile.
void ScenePass::placeView() {
    const PixelRect& whole = m_list->view.viewport;
    const PixelRect& tile = m_destination.layout.tile;
    const int maxViewport = m_device.info().maxViewport;
    const PixelRun columns = windowAround({whole.x, whole.width}, tile.x + tile.width / 2, maxViewport);
    const PixelRun rows = windowAround({whole.y, whole.height}, tile.y + tile.height / 2, maxViewport);
    const PixelRect window{columns.start, rows.start, columns.size, rows.size};

    m_destination.layout.setViewport(window);
    m_halfViewport = glm::vec2(window.width, window.height) / 2.0F;

    // The crop matrix scales and shifts clip space so that the window fills it, as gluPickMatrix does.
    m_crop = Mat4(1);
    m_crop[0][0] = static_cast<double>(whole.width) / window.width;
    m_crop[1][1] = static_cast<double>(whole.height) / window.height;
    m_crop[3][0] = (2.0 * (whole.x - window.x) + whole.width - window.width) / window.width;
    m_crop[3][1] = (2.0 * (window.y - whole.y) + window.height - whole.height) / window.height;
}

void ScenePass::draw(const DrawList& list, const Draws& draws, const Destination& destination) {
    m_list = &list;
    m_draws = &draws;
    m_destination = destination;
    m_throttle.begin(list, draws, destination.layout.tile);

    placeView();
    glPointSize(static_cast<float>(pointSize * list.pixelScale));
    glLineWidth(static_cast<float>(std::min(list.pixelScale, 1.0)));

    // The transforms of all batches go up at once, and each batch points into them.
    glBindVertexArray(m_vertexArray.name());
    glBindBuffer(GL_ARRAY_BUFFER, m_instanceBuffer.name());
    glBufferData(GL_ARRAY_BUFFER, std::ssize(std::as_bytes(std::span(draws.instances))), draws.instances.data(),
                 GL_STREAM_DRAW);
    if (!m_device.check("the places of the objects") || !uploadShadows()) {
        return;
    }

    drawBatches();
    resetFixedState();
    resetBindings();
}

void ScenePass::drawBatches() {
    const Batch* previous = nullptr;
    Program* program = nullptr;
    for (const Batch& batch : m_draws->batches) {
        // Physical shading reads all its maps in one place, so it cannot be split into passes.
        const DrawState& drawState = m_list->drawStates[batch.drawState];
        if (drawState.layers.size() > m_textureUnits && drawState.state<ShadeState>().mode != ShadeMode::Pbr) {
            drawInPasses(batch);
            previous = nullptr;
            continue;
        }

        // The batches are sorted by state, so most need only new lights, or nothing at all.
        if (!previous || !sharesPipeline(*m_list, *previous, batch)) {
            program = bindDrawState(batch, keyFor(batch), drawState.layers);
        } else if (program && previous->lightSet != batch.lightSet) {
            bindLights(*program, m_list->lightSets[batch.lightSet]);
        }

        if (program) {
            submit(*program, batch, drawState.layers);
        }
        previous = &batch;
    }
}

/// Unbinds the samplers, and turns off the attributes that not every batch sets.
void ScenePass::resetBindings() {
    for (GLuint unit = 0; unit < m_samplers.size(); ++unit) {
        glBindSampler(unit, 0);
    }
    for (GLuint attribute = EffectUv; attribute < FirstLayerUv + maxTextureLayers; ++attribute) {
        glDisableVertexAttribArray(attribute);
    }
    glDisableVertexAttribArray(ParticleSize);
    glActiveTexture(GL_TEXTURE0);
}

double ScenePass::widthOf(Primitive primitive) const {
    const double width = m_list->pixelScale * (primitive == Primitive::Points ? pointSize : 1);
    // Without antialiasing, a width between whole pixels would come out now as one and now as the other.
    return m_destination.samples > 1 ? width : std::max(std::round(width), 1.0);
}

/// The driver's own points and lines are quicker, and serve at the sizes that they have on an ordinary screen.
Widening ScenePass::wideningFor(const Batch& batch) const {
    const Primitive primitive = batch.part.primitive;
    const double width = widthOf(primitive);
    if (primitive == Primitive::Points) {
        const double maxNativeSize = std::min<double>(pointSize, m_device.info().maxPointSize);
        return width > maxNativeSize ? Widening::Points : Widening::None;
    }

    if (width <= 1) {
        return Widening::None;
    }
    if (cornerCount(primitive) == 2) {
        return Widening::Lines;
    }
    const bool isWireframe = m_list->drawStates[batch.drawState].state<WireframeState>().enabled;
    return isWireframe ? Widening::Edges : Widening::None;
}

ShaderKey ScenePass::keyFor(const Batch& batch) const {
    const DrawState& drawState = m_list->drawStates[batch.drawState];
    ShaderKey key = shaderKeyOf(drawState);
    if (drawState.state<MaterialState>().lit) {
        key.sunCount = sunCountOf(m_list->lightSets[batch.lightSet]);
    }

    // Shadow maps are sampled for each pixel, so the lighting has to be done there too.
    const bool usesLights = key.color != ColorSource::Unlit && key.color != ColorSource::Normals;
    key.shadows = m_destination.shadowAtlas != 0 && usesLights;
    if (key.shadows && key.color == ColorSource::LitPerVertex) {
        key.color = ColorSource::LitPerPixel;
    }

    key.alphaPass = batch.pass;
    key.particles = batch.part.primitive == Primitive::Particles;
    key.widening = wideningFor(batch);
    key.sectioned = !m_list->section.empty() && !batch.onScreen;
    key.opaque = m_destination.coverage && !drawState.state<AlphaState>().blend;
    return key;
}

Program* ScenePass::bindDrawState(const Batch& batch, const ShaderKey& wanted, std::span<const DrawLayer> layers) {
    const ProgramCache::Choice choice = m_programs.scene(wanted);
    if (!choice.program) {
        return nullptr;
    }

    // The program may be a fallback, so its own key says what it needs.
    Program& program = *choice.program;
    const ShaderKey& key = *choice.key;
    const DrawState& drawState = m_list->drawStates[batch.drawState];
    applyFixedState(drawState, batch, m_destination.coverage, key.widening);
    program.use();

    bindView(program, batch, key);
    bindSection(program, key);
    bindMaterial(program, drawState);
    bindFog(program, drawState.state<FogState>());
    bindLayers(program, layers);
    bindLights(program, m_list->lightSets[batch.lightSet]);
    if (!bindShading(program, drawState, key)) {
        return nullptr;
    }
    return &program;
}

void ScenePass::bindView(Program& program, const Batch& batch, const ShaderKey& key) const {
    const View& view = m_list->view;
    const DrawState& drawState = m_list->drawStates[batch.drawState];

    // A screen polygon's instances are in clip space already.
    Mat4 projection = m_crop;
    if (!batch.onScreen) {
        projection = m_crop * view.frustum.projection() * m_list->warp.value_or(Mat4(1));
    }
    program.set("u_projection", glm::mat4(projection));

    const bool drawsLines = cornerCount(batch.part.primitive) == 2 || drawState.state<WireframeState>().enabled;
    program.set("u_lattice", drawsLines ? m_halfViewport * latticeSteps : glm::vec2(0));
    if (key.widening != Widening::None) {
        program.set("u_width", widthOf(batch.part.primitive));
        program.set("u_halfViewport", m_halfViewport);
        program.set("u_raised", drawState.hasDepthBias ? 1 : 0);
    }

    program.set("u_orthographic", view.frustum.orthographic ? 1 : 0);
    program.set("u_cameraToWorld", glm::mat3(view.frame.linear()));
    program.set("u_tileOrigin", glm::vec2(m_destination.layout.origin));
    program.set("u_replacedAmbient", m_list->sky.replacedAmbient);
}

void ScenePass::bindSection(Program& program, const ShaderKey& key) const {
    std::array<glm::vec4, 6> planes{};
    for (GLenum i = 0; i < planes.size(); ++i) {
        const bool isUsed = key.sectioned && i < m_list->section.size();
        glSetEnabled(GL_CLIP_DISTANCE0 + i, isUsed);
        if (isUsed) {
            planes[i] = glm::vec4(m_list->section[i].normal, m_list->section[i].offset);
        } else {
            planes[i] = glm::vec4(0);
        }
    }
    program.setArray("u_section", planes);
}

void ScenePass::bindLayers(Program& program, std::span<const DrawLayer> layers) {
    std::array<glm::vec4, vectorsPerLayer * maxTextureLayers> vectors{};
    for (GLuint i = 0; i < layers.size(); ++i) {
        const TextureLayer& layer = layers[i].values;
        glActiveTexture(GL_TEXTURE0 + i);
        glBindTexture(GL_TEXTURE_2D, m_cache.textures().texture(layers[i].texture, m_destination.streamed, i));

        const GLuint sampler = m_samplers[i].name();
        applySampling(sampler, layer);
        applyAnisotropy(sampler, layer);
        glBindSampler(i, sampler);

        const glm::dmat2x3 uvRows = transpose(layer.uvTransform());
        const std::span own = std::span(vectors).subspan(std::size_t{i} * vectorsPerLayer);
        own[0] = {uvRows[0], layer.combine.rgb.scale};
        own[1] = {uvRows[1], layer.combine.alpha.scale};
        own[2] = layer.blendColor;
    }

    // Layer i is on texture unit i.
    constexpr std::array<int, maxTextureLayers> units{0, 1, 2, 3, 4, 5, 6, 7};
    program.setArray("u_images", std::span(units).first(layers.size()));
    program.setArray("u_layers", std::span(vectors).first(vectorsPerLayer * layers.size()));
}

/// Anisotropic filtering keeps a floor sharp into the distance. Each driver does it in its own way, so it goes with
/// antialiasing, and a picture of one sample keeps the filters that the level names. A software driver is too slow at
/// it.
void ScenePass::applyAnisotropy(GLuint sampler, const TextureLayer& layer) const {
    const DeviceInfo& info = m_device.info();
    if (info.maxAnisotropy <= 1 || info.isSoftware) {
        return;
    }

    constexpr float wanted = 16;
    const bool isSmooth = layer.minFilter == MinFilter::LinearMipLinear && layer.magFilter == MagFilter::Linear;
    const float anisotropy = isSmooth && m_destination.samples > 1 ? std::min(wanted, info.maxAnisotropy) : 1;
    glSamplerParameterf(sampler, GL_TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
}

} // namespace diorama
