export { ACTION_NAVIGATION_GO, NavigationGoAction } from './navigation-go-action';
export {
  DataPropertyToken,
  type RouterNodeSer,
  type RouterStateSer,
  RouterStateSerializer,
} from './router-state-serializer';
export { RouterStoreSerBaseModule, RouterStoreSerModule } from './router-store-ser-module';
