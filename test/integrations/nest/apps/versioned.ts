// One application under each kind of Nest's own versioning.
import { Controller, Get, VERSION_NEUTRAL, VersioningType } from '@nestjs/common';
import { DocumentBuilder } from '@nestjs/swagger';
import { SerializedName, Serializer } from 'classwire';
import { ClasswireModule, createOpenApiDocument, Returns } from 'classwire/nest';
import type { App } from './main';

class Cat {
  @SerializedName('v1', { until: '1' }) @SerializedName('v2', { since: '2', until: '2' }) name: string = 'Tom';
}

@Controller({ path: 'cats', version: ['1', '2'] })
class Cats {
  @Get() @Returns(() => Cat) one() {
    return new Cat();
  }
}

@Controller({ path: 'cats', version: '3' })
class NewCats extends Cats {}

@Controller({ path: 'neutral', version: VERSION_NEUTRAL })
class Neutral {
  @Get() one() {
    return new Cat();
  }
}

const versioned =
  (versioning: object, versions = ['1', '2', '3']) =>
  (): App => ({
    imports: [ClasswireModule.forRoot({ serializer: new Serializer({ versions }) })],
    controllers: [Cats, NewCats, Neutral],
    setUp(app) {
      app.enableVersioning(versioning);
      const documents = versions.map((version) =>
        createOpenApiDocument(app, new DocumentBuilder().build(), { version }),
      );
      app.getHttpAdapter().get('/documents', (_request, response) => response.send(documents));
    },
  });

export const uri = versioned({ type: VersioningType.URI });
export const header = versioned({ type: VersioningType.HEADER, header: 'X-Version' });
export const mediaType = versioned({ type: VersioningType.MEDIA_TYPE, key: 'v=' });
export const custom = versioned({ type: VersioningType.CUSTOM, extractor: ({ headers }) => headers['x-pin'] ?? '' });
export const unpublished = versioned({ type: VersioningType.URI }, ['1', '2']);
